;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The header of the message in *INTERVAL*, and templates, which fill it in.

(defvar *msgs* () "While a template runs, the messages that are being replied to or forwarded.")

(defvar *drafts-made* 0 "How many drafts there have been since the machine booted.")

(defstruct (draft :named :conc-name (:alterant nil))
  (number (incf *drafts-made*))
  interval                                      ;The whole draft, or while it is split, just its header.
  (text-interval nil)                           ;While it is split, the rest.
  kind                                          ;:MAIL, :BUG, :REPLY or :FORWARD.
  (msgs ())                                     ;What it answers or forwards.
  (configuration :normal)
  (sent-p nil)
  (pathname nil)                                ;The file, and the message, that it was last saved as.
  (saved-msg nil))

(defun current-draft ()
  (send *interval* :get 'draft))

(defun header-interval ()
  (if (current-draft) (draft-interval (current-draft)) *interval*))

(defun text-interval ()
  (or (and (current-draft) (draft-text-interval (current-draft))) *interval*))

(defun find-line (predicate &optional (limit (last-bp (header-interval))))
  "The start of the first line of the header's interval, before LIMIT, whose string satisfies PREDICATE."
  (loop for bp = (first-bp (header-interval)) then (next-line-bp bp)
        while (bp-< bp limit)
        when (funcall predicate (line-string bp)) return bp))

(defun blank-string-p (string)
  (not (string-search-not-set *whitespace-chars* string)))

(defun header-end ()
  "The start of the line that ends the header."
  (or (and (neq (header-interval) (text-interval)) (last-bp (header-interval)))
      (and (or (current-draft) (mode-on-p 'mail-mode))
           (find-line #'(lambda (line) (equal line *mail-header-delimiter*))))
      (find-line #'blank-string-p)
      (last-bp (header-interval))))

(defun text-start ()
  (if (eq (header-interval) (text-interval)) (next-line-bp (header-end)) (first-bp (text-interval))))

(defun field-name (type)
  "The usual spelling of a field's name."
  (or (car (mem #'string-equal type '("CC" "BCC" "FCC" "BFCC" "FTo" "Message-ID")))
      (string-append (string-upcase (substring (string type) 0 1)) (string-downcase (substring (string type) 1)))))

(defun line-field-name (line)
  "The name of the field that begins on LINE, or NIL."
  (let ((colon (string-search-char #/: line)))
    (and colon (plusp colon) (not (string-search-set *whitespace-chars* line 0 colon))
         (substring line 0 colon))))

(defun find-field (type)
  "A bp at the start of the first field of TYPE, such as :CC; or NIL."
  (find-line #'(lambda (line) (equalp (line-field-name line) (string type))) (header-end)))

(defun field-contents-start (field)
  (forward-over *blanks* (search-text field ":")))

(defun field-end (field)
  "The end of the last line of the field that starts at FIELD."
  (loop for end = (end-line field) then (end-line next)
        as next = (beg-line end 1)
        while (and next (bp-< next (header-end)) (memq (bp-char next) *blanks*) (not (line-blank-p next)))
        finally (return end)))

(defun field-contents (field)
  (string-interval (field-contents-start field) (field-end field)))

(defun folded (contents)
  "CONTENTS with its later lines indented, so that none of them can pass for another field."
  (format nil "~{~A~^~%    ~}"
          (loop for line in (split-string (string contents) '(#\return #\line #\page #.(+ #x110000 13)))
                unless (blank-string-p line) collect (string-trim *whitespace-chars* line))))

(defun add-field (type contents)
  "Add a field of TYPE to the header, even if it has one already. Returns a bp at its start."
  (let ((end (header-end)))
    (or (beg-line-p end) (setq end (insert end #\return)))
    (insert end (format nil "~A: ~A~%" (field-name type) (folded contents)))
    end))

(defun default-field (type contents)
  "Give the header a field of TYPE with CONTENTS, unless it has one that is not empty."
  (let ((field (find-field type)))
    (cond ((null field) (add-field type contents))
          ((blank-string-p (field-contents field))
           (replace-interval (search-text field ":") (field-end field) (string-append " " (folded contents)))))))

(defun delete-field (type)
  "Take every field of TYPE out of the header."
  (loop as field = (find-field type)
        while field
        do (delete-interval field (next-line-bp (field-end field)))))

(defun add-text-start (string)
  "Put STRING before the text of the message."
  (insert (text-start) string))

(defun add-text-end (string)
  "Put STRING after the text of the message."
  (insert (last-bp (text-interval)) string))

;;; Templates

(defvar *msg-edit-comtab* (make-comtab :parent *standard-comtab*) "The commands for editing any message.")

(defun set-mail-comtab (comtab bindings &optional named-commands)
  "Like SET-COMTAB, and gives the same commands to the drafts of ZMACS."
  (set-comtab (get 'mail-mode 'mode-comtab) bindings named-commands)
  (set-comtab comtab bindings named-commands))

(defmacro define-mail-template (name documentation &body body)
  "Define a template, and a command for it.
BODY changes the message in *INTERVAL*, usually with ADD-FIELD and the like."
  (let ((command (intern (string-append "COM-" name))))
    `(progn (defun (:property ,name mail-template) () . ,body)
            (defcom ,command ,documentation ()
              (run-mail-template ',name (and (current-draft) (draft-msgs (current-draft))))
              dis-text)
            (set-mail-comtab *msg-edit-comtab* nil '(,command))
            ',name)))

(defun run-mail-template (name &optional msgs)
  (when name
    (let ((*msgs* msgs))
      (funcall (or (get name 'mail-template) (barf "There is no mail template named ~A." name))))))

(defun edit-msg-with (msg function &optional keep-header-p)
  "Call FUNCTION with the source of MSG in *INTERVAL*, and keep what it changes."
  (let ((interval (make-interval (msg-source msg))))
    (with-interval (interval)
      (funcall function))
    (when (send interval :modified-p)
      (set-msg-text msg (send interval :string) keep-header-p))))

(defun reformat-msgs (msgs buffer)
  "Tidy the headers of MSGS for display, if the user has a template for that and BUFFER allows it."
  (when (and *default-reformatting-template*
             (eq (send buffer :format) :babyl)
             (not (option-true-p buffer "No Reformation")))
    (with-progress ("Reformatting ~A" buffer)
      (mapcar-with-progress
        #'(lambda (msg)
            (or (%stored-reformatted-p (msg-stored msg))
                (edit-msg-with msg #'(lambda () (run-mail-template *default-reformatting-template*)) t)))
        msgs))))
