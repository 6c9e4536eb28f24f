;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The summary: a line for each message of the selected buffer.

(defvar *marked-msgs* () "The messages that show an X while Mark Summary is choosing.")

(defun summary-template (buffer)
  "The keywords and arguments that say what a summary line of BUFFER shows."
  (let ((template (or (file-summary-template buffer) *default-summary-template*)))
    (selectq template
      ((nil) '(:size 5 :recipients 23 :keywords t :subject t))
      ((t) '(:size 5 :date :date :recipients 23 :keywords t :subject t))
      (otherwise template))))

;; The option looks like Lisp, but it comes from a file of mail, so it is never given to the reader.
(defun file-summary-template (buffer)
  (let ((option (send buffer :option "Summary-Window-Format")))
    (cond ((not (stringp option)) nil)
          ((string-equal option "T") t)
          (t (loop for (field argument) on (split-string option '(#\space #/( #/) #/: #/.)) by #'cddr
                   as keyword = (intern-soft (string-upcase field) "KEYWORD")
                   when (and argument keyword (get keyword 'summary-printer))
                     nconc (list keyword (or (parse-integer argument :junk-allowed t)
                                             (intern-soft (string-upcase argument) "KEYWORD"))))))))

(defun column-text (string width &optional right-p)
  "STRING, cut or padded to WIDTH characters."
  (let* ((width (if (integerp width) (max 1 (min width 100)) 10))
         (text (substring string 0 (min width (string-length string))))
         (padding (make-string (- width (string-length text)) :initial-element #\space)))
    (if right-p (string-append padding text) (string-append text padding))))

;;; A printer gives the text of one column for a message, or its heading for NIL. A text of NIL takes no room.

(defun (:property :size summary-printer) (msg width)
  (let ((size (and msg (%stored-size (msg-stored msg)))))
    (column-text (cond ((null msg) "Size")
                       ((< size 100000) (format nil "~D" size))
                       ((< size 10000000) (format nil "~DK" (// size 1000)))
                       (t (format nil "~DM" (// size 1000000))))
                 width t)))

(defun (:property :date summary-printer) (msg style)
  (multiple-value-bind (day month year hour minute) (and msg (%stored-written-date (msg-stored msg)))
    (column-text (cond ((null msg) (if (eq style :time) "Time" "Date"))
                       ((null day) "")
                       ((eq style :time) (format nil "~2,'0D:~2,'0D" hour minute))
                       (t (format nil "~2D ~A ~2,'0D ~2,'0D:~2,'0D" day month (\ year 100) hour minute)))
                 (selectq style (:time 5) (:date-and-time 15) (otherwise 9)))))

(defun (:property :recipients summary-printer) (msg width)
  (flet ((names (field)
           (loop for address in (msg-mailboxes msg field)
                 repeat 5
                 unless (own-address-p address)
                   collect (if (local-address-p address) (getf address :name) (address-string address)))))
    (column-text (if msg (format nil "~{~A~^,~}→~{~A~^,~}" (names :from) (names :to)) "From→To") width)))

(defun (:property :keywords summary-printer) (msg ignore)
  (and msg (keywords-string msg)))

(defun (:property :subject summary-printer) (msg ignore)
  (if msg (%stored-subject (msg-stored msg)) "Subject or Text"))

(defun keywords-string (msg)
  (and (msg-keywords msg) (format nil "{~{~A~^ ~}}" (msg-keywords msg))))

(defun msg-status-character (msg)
  (cond ((msg-get msg 'deleted) #/D)
        ((msg-get msg 'answered) #/A)
        ((msg-get msg 'unseen) #/-)
        (t #/:)))

(defun msg-marker (msg)
  (cond ((memq msg *marked-msgs*) #/X)
        ((eq msg *msg*) #/→)
        (t #\space)))

(defun summary-columns (msg template)
  (apply #'string-append "" (loop for (field argument) on template by #'cddr
                                  as printer = (get field 'summary-printer)
                                  as text = (and printer (funcall printer msg argument))
                                  when text nconc (list "  " text))))

(defun summary-line (msg index template)
  "The summary of MSG, which is at INDEX in its buffer."
  (string-append (msg-marker msg)
                 (format nil "~5D" (1+ index))
                 (msg-status-character msg)
                 (summary-columns msg template)))

(defflavor zmail-summary-window ((buffer nil) (template nil) (shown-msg nil) (shown-lines ()))
           (tv:mouse-sensitive-text-scroll-window tv:flashy-scrolling-mixin tv:basic-scroll-bar tv:borders-mixin
            tv:top-box-label-mixin tv:margin-scroll-mixin tv:margin-region-mixin tv:window)
  (:default-init-plist :label "" :flashy-scrolling-region '((20 0.4 0.6) (20 0.4 0.6))
                       :margin-scroll-regions '((:top "" "More Above") (:bottom "" "More Below")))
  (:documentation "Lists the messages of the selected buffer. A click on one gives a :SUMMARY-LINE blip."))

(defmethod (zmail-summary-window :print-item) (msg ignore index)
  (let ((line (summary-line msg index template))
        (room (1- (values (send self :size-in-characters)))))
    (send self :item1 msg :summary-line
          #'(lambda (ignore window) (send window :string-out line 0 (max 0 (min room (string-length line))))))))

(defmethod (zmail-summary-window :who-line-documentation-string) ()
  (format nil "L: Show this message.  M: ~A.  R: Menu of things to do with it."
          (alternative-name *summary-mouse-middle-mode*)))

(defmethod (zmail-summary-window :line-states) ()
  "For each line, everything that decides how it looks."
  (loop for index from tv:top-item
        repeat (tv:sheet-number-of-inside-lines self)
        as msg = (and (< index (fill-pointer tv:items)) (aref tv:items index))
        collect (and msg (list index msg (msg-stored msg) (msg-keywords msg) (msg-status-character msg)
                               (msg-marker msg) template))))

(defmethod (zmail-summary-window :after :scroll-redisplay) (&rest ignore)
  (setq shown-lines (send self :line-states)))

(defmethod (zmail-summary-window :update) ()
  "Follows the selected buffer and message, drawing only the lines that have changed."
  (let ((new-template (and *zmail-buffer* (summary-template *zmail-buffer*)))
        (msgs (if *zmail-buffer* (send *zmail-buffer* :msgs) (make-array 0 :fill-pointer 0))))
    (unless (equal template new-template)
      (send self :set-label (string-append "   No. " (summary-columns nil (setq template new-template)))))
    (or (eq (shiftf buffer *zmail-buffer*) *zmail-buffer*) (setq tv:top-item 0))
    (let ((moved-p (or (neq (shiftf tv:items msgs) msgs) (neq shown-msg *msg*))))
      (setq shown-msg *msg*
            tv:top-item (send self :top-for (and moved-p *msg* (send buffer :position *msg*))))))
  (loop with old-lines = (shiftf shown-lines (send self :line-states))
        for state in shown-lines
        for line from 0
        as old-state = (pop old-lines)
        unless (and (eq (null state) (null old-state)) (loop for a in state for b in old-state always (eql a b)))
          do (send self :redisplay line (1+ line)))
  (send self :new-scroll-position))

;; The selected message is brought in with some of its neighbours, so that the next few moves need no scrolling.
(defmethod (zmail-summary-window :top-for) (index)
  (let* ((lines (tv:sheet-number-of-inside-lines self))
         (slack (max 0 (min (1- lines) (values (floor (* lines *summary-scroll-fraction*))))))
         (last-top (max 0 (- (fill-pointer tv:items) lines))))
    (cond ((null index) (if (< tv:top-item (fill-pointer tv:items)) tv:top-item last-top))
          ((< index tv:top-item) (max 0 (- index slack)))
          ((≥ index (+ tv:top-item lines)) (min last-top (- (+ index slack 1) lines)))
          (t tv:top-item))))

(defun type-summary-lines (msgs)
  "List MSGS in the typeout window, where a click on one selects it."
  (send *editor* :show-pane 'message)
  (let ((template (summary-template *zmail-buffer*)))
    (dolist (msg msgs)
      (let ((line (summary-line msg (or (send *zmail-buffer* :position msg) (send (msg-owner msg) :position msg))
                                template)))
        (print-item-line 'zmail-msg msg "~A" (string-right-trim " " (column-text line 100)))))))
