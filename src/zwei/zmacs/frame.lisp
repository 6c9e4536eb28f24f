;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The ZMACS frame, and the ways into it.

(defflavor zmacs-frame () (tv:process-mixin editor-frame)
  (:default-init-plist :process '(zmacs-top-level)
                       :save-bits t
                       :window-flavor 'zmacs-window-pane
                       :comtab *zmacs-comtab*
                       :mode-line-list '("ZMACS (" (:call mode-names) ") " (:call buffer-status-string)
                                         (:call current-font-string) (:call macro-level-string)))
  (:documentation "The editor of files and buffers. It has a process of its own."))

(defun zmacs-top-level (frame)
  (do-forever
    (send frame :edit)))

(defun take-reader-defaults ()
  "The first frame takes the global base and readtable for its buffers, unless the user has chosen others."
  (when (eql *default-base* 10)
    (setq *default-base* (symeval-globally '*read-base*)))
  (unless (or *default-readtable* (eq (symeval-globally '*readtable*) si:initial-readtable))
    (setq *default-readtable* (symeval-globally '*readtable*))))

(defmethod (zmacs-frame :after :init) (ignore)
  (unless *zmacs-frames*
    (take-reader-defaults))
  (let ((*interval* nil))
    (send current-window :set-interval (make-buffer (numbered-buffer-name "Buffer"))))
  (push self *zmacs-frames*)
  (when (send self :style)
    (send self :force-kbd-input '(:execute adopt-style))))

(defmethod (zmacs-frame :before :kill) ()
  (setq *zmacs-frames* (remq self *zmacs-frames*)))

(defmethod (zmacs-frame :after :select) (&rest ignore)
  "Another frame may have changed the buffers meanwhile."
  (send self :request-redisplay))

(defmethod (zmacs-frame :can-select-p) (interval)
  (or (eq interval *interval*) (memq interval *zmacs-buffer-list*)))

(defmethod (zmacs-frame :intervals) ()
  (buffer-history current-window))

(defmethod (zmacs-frame :name-for-selection) ()
  (string-append "Edit: " (send (send self :interval) :name)))

(defun buffer-status-string ()
  (multiple-value-bind (top ignore more-below-p) (window-extent *window*)
    (format nil "~:[~;* ~]~:[~;(RO) ~]~@[~A ~]~A~@[ ~A~]"
            (send *interval* :modified-p)
            (send *interval* :read-only-p)
            (if (plusp (bp-index top)) (if more-below-p "↑↓" "↑") (and more-below-p "↓"))
            (send *interval* :name)
            (and (typep *interval* 'zmacs-buffer) (buffer-version *interval*)))))

(defun call-in-zmacs (function &rest args)
  "Selects a ZMACS frame that is not busy, and has its process call FUNCTION as a command."
  (let ((frame (or (find-if #'(lambda (frame)
                                (and frame (neq frame *editor*) (send frame :active-p) (not (send frame :busy-p))))
                            (cons (tv:find-window-of-flavor 'zmacs-frame) *zmacs-frames*))
                   (make-instance 'zmacs-frame :superior tv:default-screen))))
    ;; Selecting comes first, so that it never meets a command that is rearranging the panes.
    (send frame :select)
    (send frame :force-kbd-input (list* :execute function args))
    nil))

(defun edit-thing (thing)
  "Does the work of ED, as a command."
  (cond ((null thing))
        ((eq thing t) (select-buffer (make-buffer (numbered-buffer-name "Buffer"))))
        ((eq thing 'reload)
         (mapc #'remove-buffer *zmacs-buffer-list*))
        ((or (stringp thing) (pathnamep thing)) (find-file (fs:merge-typed-pathname (string thing) (file-defaults))))
        ((typep thing 'zmacs-buffer) (select-buffer thing))
        ((and (consp thing) (eq (first thing) :mail)) (apply #'compose-mail (rest thing)))
        (t (edit-definition thing))))

(defun ed (&optional thing)
  "Selects ZMACS. THING may be a file to visit, the name of a definition to find, or T for a new buffer."
  (call-in-zmacs 'edit-thing thing))

(set-comtab *zmacs-comtab* '("C-Z" com-quit "End" com-end-of-line))

(tv:add-system-key #/E 'zmacs-frame "Editor")
(tv:add-to-system-menu-programs-column "Edit" '(ed) "Select ZMACS, the editor.")
(tv:add-to-system-menu-create-menu "Edit" 'zmacs-frame "An editor for files and buffers.")
