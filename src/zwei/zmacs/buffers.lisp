;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; ZMACS buffers: the intervals that have names, and that every ZMACS frame can select.

(defvar *zmacs-buffer-list* nil "Every buffer, oldest first.")
(defvar *zmacs-frames* nil)
(defvar *buffer-name-history* nil)
(defvar *unsaved-work-functions* nil "Functions that tell whether some other program has work that is not saved.")

(defflavor zmacs-buffer
        ((pathname nil)                         ;The file that it is saved in.
         (truename nil)                         ;The version last read or written; NIL for a new file.
         (file-date nil)
         (file-format nil)                      ;The file's encoding and line ends.
         (special-p nil))                       ;True if the editor made the text, so that losing it is no loss.
        (interval)
  :settable-instance-variables
  (:documentation "An interval that is known by name, and may belong to a file."))

(defmethod (zmacs-buffer :unsaved-p) ()
  (and (not special-p) (send self :modified-p) (or pathname (plusp (bp-index (last-bp self))))))

(defmethod (zmacs-buffer :default-pathname) ()
  "What file names default from while this buffer is selected."
  pathname)

(defmethod (zmacs-buffer :revert) ()
  (unless pathname
    (barf "~A has no file to read again." name))
  (read-buffer-file self))

(defun unsaved-changes-p ()
  "True if closing the machine would lose something that the user has written."
  (and (or (some *zmacs-buffer-list* #'(lambda (buffer) (send buffer :unsaved-p)))
           (some *unsaved-work-functions* #'funcall))
       t))

(defun find-buffer-named (name)
  (find name *zmacs-buffer-list* :test #'string-equal :key #'(lambda (buffer) (send buffer :name))))

(defun numbered-buffer-name (prefix)
  (loop for number from 1
        for name = (format nil "~A-~D" prefix number)
        unless (find-buffer-named name) return name))

(defun default-major-mode ()
  (or (major-mode-named *default-major-mode*) (and *interval* (send *interval* :major-mode)) 'fundamental-mode))

(defun make-buffer (name &optional (mode (default-major-mode)) (flavor 'zmacs-buffer))
  "Makes an empty buffer, and adds it to the list."
  (let ((buffer (make-instance flavor :name name)))
    (when *interval*
      (send buffer :set-minor-modes (intersection (send *interval* :minor-modes) *transfer-minor-modes*)))
    (set-major-mode mode buffer)
    (tell-style :new-buffer buffer)
    (without-interrupts
      (setq *zmacs-buffer-list* (append *zmacs-buffer-list* (list buffer))))
    buffer))

(defun special-buffer (name &optional (mode 'fundamental-mode) (flavor 'zmacs-buffer))
  "The buffer called NAME that the editor fills itself, made if need be. A user's buffer of that name is left alone."
  (let ((buffer (find-buffer-named name)))
    (cond ((null buffer)
           (setq buffer (make-buffer name mode flavor))
           (send buffer :set-special-p t)
           buffer)
          ((and (send buffer :special-p) (typep buffer flavor)) buffer)
          (t (special-buffer (string-append name "*") mode flavor)))))

(defun append-to-buffer (name string)
  "Adds STRING to the end of the buffer called NAME, which is made if need be. Returns the buffer."
  (let ((buffer (or (find-buffer-named name) (make-buffer name 'lisp-mode))))
    (begin-undo-batch buffer "Append")
    (insert (last-bp buffer) string)
    (%end-undo-command buffer)
    (dolist (frame *zmacs-frames* buffer)
      (send frame :request-redisplay))))

(defun buffer-point (buffer)
  "Point in BUFFER: that of a window of this editor that shows it, or else where one left it."
  (let ((window (and *editor*
                     (find buffer (cons *window* (send *editor* :visible-windows))
                           :key #'(lambda (window) (window-interval window))))))
    (if window (window-point window) (first (send buffer :saved-places)))))

(defflavor zmacs-window-pane ((history nil)) (editor-window)
  (:settable-instance-variables history)
  (:documentation "A window of a ZMACS frame. It remembers the order in which it has shown buffers."))

(defmethod (zmacs-window-pane :after :set-interval) (buffer)
  (setq history (cons buffer (remq buffer history))))

(defun buffer-history (&optional (window *window*))
  "Every buffer, starting with those that WINDOW has shown most lately."
  (let ((shown (subset #'(lambda (buffer) (memq buffer *zmacs-buffer-list*)) (send-if-handles window :history))))
    (append shown (subset-not #'(lambda (buffer) (memq buffer shown)) *zmacs-buffer-list*))))

(defun previous-buffer (&optional (buffer *interval*))
  (first (remq buffer (buffer-history))))

(defun select-buffer (buffer)
  "Shows BUFFER in the current window."
  (when (eq *window* *mini-buffer*)
    (barf "The minibuffer cannot show another buffer."))
  (send *window* :set-interval buffer)
  (setf (window-mark-p *window*) nil)
  dis-text)

(defun leave-buffer ()
  (select-buffer (or (previous-buffer) (make-buffer (numbered-buffer-name "Buffer")))))

(defun remove-buffer (buffer &optional successor)
  "Takes BUFFER off the list, without asking. Windows that show it get SUCCESSOR or another."
  (setq *zmacs-buffer-list* (remq buffer *zmacs-buffer-list*))
  (dolist (frame *zmacs-frames*)
    (dolist (window (send frame :editor-windows))
      (when (eq (window-interval window) buffer)
        (send window :set-interval
              (or successor (first (buffer-history window)) (make-buffer (numbered-buffer-name "Buffer"))))
        (send frame :request-redisplay))
      (send window :set-history (remq buffer (send window :history))))))

(defvar *buffer-name-comtab* (set-comtab (make-comtab :parent *completing-comtab*) '("C-Sh-F" com-specify-file-buffer))
  "The keys for reading the name of a buffer.")

(defcom com-specify-file-buffer "Reads the name of a file instead, and gives its buffer to the command." ()
  (throw 'specify-file-buffer nil))

(defun read-buffer (prompt &optional default may-create-p)
  "Reads the name of a buffer, and returns the buffer. With MAY-CREATE-P a new name makes one."
  (catch 'specify-file-buffer
    (multiple-value-bind (entry name)
        (completing-read prompt (mapcar #'(lambda (buffer) (cons (send buffer :name) buffer)) *zmacs-buffer-list*)
                         :mode (if may-create-p :reluctant :strict) :default (and default (send default :name))
                         :history '*buffer-name-history* :comtab *buffer-name-comtab*)
      (return-from read-buffer
        (cond (entry (cdr entry))
              ((equal name "") (barf "A buffer needs a name."))
              (t (make-buffer name))))))
  (file-buffer (read-file-name "File:")))
